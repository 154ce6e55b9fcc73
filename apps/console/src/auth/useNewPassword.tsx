import { PASSWORD_LENGTH } from '@gwanje/contract';
import { type ReactNode, useState } from 'react';
import { TextField } from '../components/fields';
import { useCommonTexts } from '../components/texts';

/** `password` is undefined until it is long enough and both fields match. */
export function useNewPassword(): { fields: ReactNode; password: string | undefined } {
  const t = useCommonTexts();
  const [first, setFirst] = useState('');
  const [second, setSecond] = useState('');
  const { min, max } = PASSWORD_LENGTH;
  const secret = { type: 'password', autoComplete: 'new-password', maxLength: max };
  const fields = (
    <>
      <TextField
        {...secret}
        label={t('newPassword')}
        description={t('passwordLength', { min })}
        value={first}
        onChange={setFirst}
      />
      <TextField
        {...secret}
        label={t('passwordAgain')}
        error={!first.startsWith(second) && t('passwordsDiffer')}
        value={second}
        onChange={setSecond}
      />
    </>
  );
  return { fields, password: first === second && first.length >= min ? first : undefined };
}
